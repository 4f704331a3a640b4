import { readFileSync } from 'node:fs';
import { serve } from './serve.js';

serve(readFileSync(0, 'utf8')).then((result) => console.log(JSON.stringify(result)));
