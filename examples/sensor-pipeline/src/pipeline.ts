import {
  connect,
  defineStep,
  defineWorkflow,
  inputSlot,
  jsonListReader,
  jsonListWriter,
  jsonWriter,
  MediaTypes,
  outputSlot,
} from 'mediatyped';
import { readCsv } from './csv-reader.js';
import { RawReading, ReadingsV1, ReadingsV2, Report, ReportV1, type SensorSummary } from './media-types.js';

const ingest = defineStep({
  name: 'ingest',
  title: 'Read the log',
  inputs: { log: inputSlot(MediaTypes.CSV, { title: 'Sensor log', reader: readCsv }) },
  outputs: { readings: outputSlot(ReadingsV1, { writer: jsonListWriter() }) },
  run: ({ log }) => ({ readings: log }),
});

const upgrade = defineStep({
  name: 'upgrade',
  title: 'Convert to kelvin',
  description: 'The only way from version 1 to version 2.',
  inputs: { readings: inputSlot(ReadingsV1, { reader: jsonListReader(RawReading) }) },
  outputs: { readings: outputSlot(ReadingsV2, { writer: jsonListWriter() }) },
  run: ({ readings }) => ({
    readings: readings.map((reading) => ({ ...reading, value: reading.value + 273.15, unit: 'K' })),
  }),
});

const summarise = defineStep({
  name: 'summarise',
  title: 'Summarise each sensor',
  // Only `upgrade` writes these, and this example also builds with a plain tsc, which cannot replace validatorOf.
  // mediatyped-ignore require-validator
  inputs: { readings: inputSlot(ReadingsV2, { reader: jsonListReader() }) },
  outputs: { report: outputSlot(ReportV1, { title: 'Report', writer: jsonWriter() }) },
  run: ({ readings }) => {
    const valuesBySensor = new Map(readings.map(({ sensor }): [string, number[]] => [sensor, []]));
    for (const { sensor, value } of readings) valuesBySensor.get(sensor)?.push(value);
    return { report: new Report(Array.from(valuesBySensor, ([sensor, values]) => summaryOf(sensor, values))) };
  },
});

export const pipeline = defineWorkflow({
  name: 'sensor-pipeline',
  steps: [ingest, upgrade, summarise],
  connections: [
    connect(ingest.outputs.readings, upgrade.inputs.readings),
    connect(upgrade.outputs.readings, summarise.inputs.readings),
  ],
});

function summaryOf(sensor: string, values: number[]): SensorSummary {
  const round = (value: number): number => Number(value.toFixed(2));
  return {
    sensor,
    count: values.length,
    min: round(values.reduce((least, value) => Math.min(least, value))),
    mean: round(values.reduce((sum, value) => sum + value) / values.length),
    max: round(values.reduce((most, value) => Math.max(most, value))),
  };
}
