// Lets types.ts augment the optional peer. This file is not emitted, so users need not install it.
import '@fastify/jwt'
