const RESERVED = new Set(
  (
    'arguments await break case catch class const continue debugger default delete do else enum ' +
    'eval export extends false finally for function if implements import in instanceof interface ' +
    'let new null package private protected public return static super switch this throw true ' +
    'try typeof var void while with yield ' +
    // Globals that literals use, or that Vite writes into a chunk after names are settled.
    'Date Infinity JSON NaN Object Promise Symbol URL document exports location module require ' +
    'self undefined'
  ).split(' '),
)

/** Whether an export's name is safe as a variable. Those that start with `_` are left to tools. */
export const isSafeBinding = (name: string): boolean => !RESERVED.has(name) && !name.startsWith('_')
