export type { AmqpMessagingOptions, MessagingEvent } from './options.js'
export { amqpMessaging, amqpMessaging as default } from './plugin.js'
export type {
  CallOptions,
  MessageContext,
  MessageHandler,
  Messaging,
  Sender,
  SendOptions,
} from './types.js'
