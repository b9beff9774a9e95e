const MARK = /\/[/*][\s/*]*style-exports-ignore(?![\w-])/
const ALONE = new RegExp(`^\\s*${MARK.source}(?:(?!\\*/).)*(?:\\*/)?\\s*$`)
/** The line after one of these continues its statement. */
const UNFINISHED = /[,:(]\s*$/

/** Whether the comment is on the line of an offset, or alone on the line above its statement. */
export function isSilenced(text: string, offset: number): boolean {
  if (!text.includes('style-exports-ignore')) return false
  const above = text.slice(0, offset).split('\n')
  const line = (above.pop() ?? '') + (text.slice(offset).split('\n', 1)[0] ?? '')
  return (
    MARK.test(line) ||
    ALONE.test(above.findLast((each) => ALONE.test(each) || !UNFINISHED.test(each)) ?? '')
  )
}
