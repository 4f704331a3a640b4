import { draw } from './draw.js';

export default {
  fetch: async (request) => Response.json(await draw(await request.text())),
};
