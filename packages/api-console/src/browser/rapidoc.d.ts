// The server offers the library under this name. Importing it defines <rapi-doc>.
export {}
