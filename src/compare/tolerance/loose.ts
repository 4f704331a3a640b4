export { tightExcuse as looseExcuse } from './tight.js';
