import { join } from 'node:path';
import { repositoryRoot } from '../support/project.js';
import { testRebuilds } from '../support/rebuilds.js';

testRebuilds(() => join(repositoryRoot, 'node_modules/ts-patch/bin/tspc.js'));
