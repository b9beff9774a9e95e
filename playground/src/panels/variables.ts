import { dataView, sourceView } from '../code'
import { card, columns, panel } from '../dom'
import tokens from '../sheets/_tokens.scss?export=variables'
import source from '../sheets/_tokens.scss?raw'

export const variablesPanel = (): HTMLElement =>
  panel(
    'variables',
    'Preprocessor variables',
    'No block is needed. Sass, Less or Stylus evaluates them, and numbers, lists and maps keep their types.',
    columns(
      card('_tokens.scss', sourceView(source)),
      card("import tokens from './_tokens.scss?export=variables'", dataView(tokens)),
    ),
  )
