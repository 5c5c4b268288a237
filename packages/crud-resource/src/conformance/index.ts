export { type ConformanceCase, type ConformanceOptions, conformanceCases } from './suite.js'
