import { defineStep, inputSlot, jsonReader, jsonWriter, outputSlot, validatorOf } from 'mediatyped';
import { AlertV2 } from './alerts.js';
import { IssuesV1, LabelV1 } from './github.js';

// The schemas are plain types. The build writes a validator for each, so no schema library is needed.
const alert = outputSlot(AlertV2, { writer: jsonWriter(validatorOf(AlertV2)) });

export const relayIssue = defineStep({
  name: 'relay-issue',
  inputs: { event: inputSlot(IssuesV1, { reader: jsonReader(validatorOf(IssuesV1)) }) },
  outputs: { alert },
  run: ({ event: { action, issue } }) => ({
    alert: { text: `Issue ${issue.number} was ${action}: ${issue.title}`, urgent: action === 'reopened' },
  }),
});

export const relayLabel = defineStep({
  name: 'relay-label',
  inputs: { label: inputSlot(LabelV1, { reader: jsonReader(validatorOf(LabelV1)) }) },
  outputs: { alert },
  run: ({ label }) => ({ alert: { text: `New label: ${label.name}`, urgent: label.name === 'outage' } }),
});
