import * as scanvert from 'scanvert';
import defineCases from './cases.cjs';

defineCases(scanvert, { test, expect });
