#!/usr/bin/env node
require('./start.cjs')('redo-targets')
