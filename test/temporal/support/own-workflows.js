import { proxyActivities } from '@temporalio/workflow';
import { callStep } from 'mediatyped/temporal/workflow';
import { textStep } from './steps.js';

const { audit } = proxyActivities({ startToCloseTimeout: '1 minute' });

/** Calls one step by its reference and another by its definition, once for each item. */
export async function shoutWords(text, mediaType = 'text/plain') {
  const { words } = await callStep({ name: 'split', outputs: { words: [mediaType] } }, { text });
  await audit(words.length);
  const shouted = await Promise.all(words.map((text) => callStep(textStep('shout'), { text }, { inlineBytes: 200 })));
  return shouted.map(({ text }) => text);
}

/** Calls the worker's activity `own` once. */
export function callOwn(...args) {
  const limits = { startToCloseTimeout: '1 minute', heartbeatTimeout: '1 minute' };
  return proxyActivities({ ...limits, retry: { maximumAttempts: 1 } }).own(...args);
}
