import { bindingsAround } from '../files/binding-targets.js';
import { isYamlFile } from '../files/paths.js';
import { ALL_RULES } from '../rules/index.js';
import { asForExamples } from '../rules/sets.js';
import type { SessionSettings } from '../session/session.js';
import { resolveSeverities } from '../settings/severities.js';
import type { Prepared } from './prepare.js';

/** Adds what the bindings among the plan's units are checked by. The boards beside them still get only those of `-s`. */
export async function withBindingSettings(
  settings: SessionSettings,
  { plan, context, change, settings: options }: Prepared,
): Promise<SessionSettings> {
  const checked = plan.units.map(({ entry }) => entry).filter(isYamlFile);
  if (checked.length === 0) return settings;
  const { workspace, files } = context;
  const forBindings = {
    schemas: bindingsAround(
      checked.filter((path) => files.has(path)),
      settings.schemas,
      workspace,
      files,
    ),
    severities: await resolveSeverities(ALL_RULES.map(asForExamples), options.rules ?? []),
  };
  // Under a change, the supplied bindings are also watched for one that breaks.
  const needsSupplied = change !== undefined || checked.length < plan.units.length + plan.partials.length;
  return { ...settings, schemas: needsSupplied ? settings.schemas : [], forBindings };
}
