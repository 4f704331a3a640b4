type Resolved = Uint8Array | ArrayBuffer | string | null | undefined;

/** Supplies the content of a link, or nothing to let scanvert look for a file. Data URLs are not passed to it. */
export type Resolver = (href: string) => Resolved | Promise<Resolved>;

export interface ResourceOptions {
  /** The folder that relative links start from. Default: `rootDir`. */
  readonly baseDir?: string;
  /** No file outside this folder is read. Default: `baseDir`. With neither, no file is read. */
  readonly rootDir?: string;
  readonly resolve?: Resolver;
}
