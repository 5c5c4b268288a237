// The server offers the library under this name, beside our own modules.
export { default } from 'uplot'
