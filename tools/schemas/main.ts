// Rewrites the published JSON Schemas.
import { writeFileSync } from 'node:fs';
import { CONFIG_SCHEMA } from '../../materials/config/settings.ts';
import { PORT_SCHEMA } from './port-schema.ts';

for (const [name, schema] of Object.entries({ config: CONFIG_SCHEMA, port: PORT_SCHEMA })) {
  writeFileSync(new URL(`../../schemas/${name}.schema.json`, import.meta.url), `${JSON.stringify(schema, null, 2)}\n`);
}
