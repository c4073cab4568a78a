#!/usr/bin/env node
import { program } from 'commander';
import manifest from '../../package.json' with { type: 'json' };

program.name('dtcheck').version(manifest.version).parse();
