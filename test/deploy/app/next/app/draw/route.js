import { serve } from '../../../serve.js';

export async function POST(request) {
  return Response.json(await serve(await request.text()));
}
