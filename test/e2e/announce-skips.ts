import { announce } from '../support/tools';

export default () => announce(['chromium', 'electron']);
