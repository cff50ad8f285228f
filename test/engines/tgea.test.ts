import { testPictures } from './suite.ts';
import { DIFFERENCES } from './tgea-differences.ts';

testPictures('tgea', DIFFERENCES);
