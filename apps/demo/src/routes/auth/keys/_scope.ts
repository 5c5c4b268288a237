export const access = 'authenticated'
