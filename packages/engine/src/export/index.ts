export { EXPORT_FORMATS, isSchemaFile, isSigned, type Omission } from '../../../export/src/index.js';
export { planExport, type ExportPlan, type Mismatch } from './plan-export.js';
