import * as scanvert from 'scanvert';
import { expect, test } from 'vitest';
import defineCases from './cases.cjs';

defineCases(scanvert, { test, expect });
