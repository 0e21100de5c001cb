// Decides who may log in.

import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { AuthContext } from 'ssh2';

/** Made anew for each run, unless the environment gives one. */
export const password = process.env.KEYLINE_PASSWORD || randomBytes(12).toString('base64url');

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Digests are of one length, so the time this takes tells nothing of the password. */
export const mayLogIn = (context: AuthContext): boolean =>
  context.method === 'password' && timingSafeEqual(digest(context.password), digest(password));
