import {
  aFunction,
  anObject,
  aText,
  checkOptions,
  either,
  oneOf,
} from '../../core/options/rules.js'
import type { OptionRule } from '../../core/options/rules.js'
import type { PostcssOptions } from './settings.js'

const rules: Record<keyof PostcssOptions, OptionRule> = {
  exporter: either(oneOf('json', 'js'), aFunction),
  destination: aText,
  variables: anObject,
  customPropertyAssigner: aFunction,
  customPropertySetAssigner: aFunction,
  customMediaQueryAssigner: aFunction,
  customSelectorAssigner: aFunction,
}

export const checkPostcssOptions = (options: PostcssOptions): void => checkOptions(options, rules)
