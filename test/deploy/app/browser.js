import { render } from 'scanvert/web';
import { draw } from './draw.js';

Object.assign(window, { draw, render });
