export { type Band, Player } from './play.js';
export { type Recording, type RenderSettings, record } from './record.js';
