#!/usr/bin/env node
require('./start.cjs')('redopress')
