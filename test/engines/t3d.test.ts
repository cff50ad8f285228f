import { testPictures } from './suite.ts';
import { DIFFERENCES } from './t3d-differences.ts';

testPictures('t3d', DIFFERENCES);
