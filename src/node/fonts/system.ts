// The fonts that are installed. They are indexed once in a process.
import { homedir } from 'node:os';
import { join } from 'node:path';
import { Catalog } from '../../text/fonts/catalog.js';
import { type Face, facesOf } from '../../text/fonts/face.js';
import { DiskFile, type FolderContents, walk } from './disk.js';
import { StoredIndex } from './stored-index.js';

export function systemFolders(platform: string, env: NodeJS.ProcessEnv, home: string): string[] {
  if (platform === 'win32') {
    const local = env.LOCALAPPDATA ?? join(home, 'AppData', 'Local');
    return [join(local, 'Microsoft', 'Windows', 'Fonts'), join(env.SystemRoot ?? 'C:\\Windows', 'Fonts')];
  }
  if (platform === 'darwin') {
    // Fonts that macOS downloads on demand, PingFang among them, are kept as assets.
    const assets = [6, 7, 8].map((version) => `/System/Library/AssetsV2/com_apple_MobileAsset_Font${version}`);
    return [join(home, 'Library/Fonts'), '/Library/Fonts', '/System/Library/Fonts', ...assets];
  }
  const shared = [
    env.XDG_DATA_HOME || join(home, '.local/share'),
    ...(env.XDG_DATA_DIRS?.split(':') ?? []),
    '/usr/local/share',
    '/usr/share',
  ];
  return [join(home, '.fonts'), ...shared.filter(Boolean).map((folder) => join(folder, 'fonts'))];
}

const FILE_NAMES = /\.(ttf|otf|ttc|otc)$/i;

let system: Catalog | undefined;

export function systemCatalog(): Catalog {
  system ??= storedOrNew(systemFolders(process.platform, process.env, homeOrNothing()));
  return system;
}

function storedOrNew(folders: readonly string[]): Catalog {
  const store = new StoredIndex(folders, 'system');
  let faces = store.read()?.faces;
  if (!faces) {
    const contents = walk(folders, FILE_NAMES);
    faces = facesIn(contents);
    store.write(contents, faces);
  }
  return new Catalog(faces);
}

function facesIn({ files }: FolderContents): Face[] {
  return files.flatMap(({ path, size }) => {
    try {
      return facesOf(new DiskFile(path, size));
    } catch {
      // A bad font that nobody asked for is no concern of the document's.
      return [];
    }
  });
}

/** A container's user may have no home. */
function homeOrNothing(): string {
  try {
    return homedir();
  } catch {
    return '/nonexistent';
  }
}
