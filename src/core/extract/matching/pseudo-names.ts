const namesIn = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/))

/** The standard ones, those that Chromium adds, and the four old pseudo-elements with one colon. */
const PSEUDO_CLASSES = namesIn(`active active-view-transition active-view-transition-type after
  any-link autofill before blank buffering checked corner-present current decrement default defined
  dir disabled double-button empty enabled end first-child first-letter first-line first-of-type
  focus focus-visible focus-within fullscreen future has has-slotted heading horizontal host
  host-context hover in-range increment indeterminate interest-source interest-target invalid is lang
  last-child last-of-type link local-link modal muted no-button not nth-child nth-last-child
  nth-last-of-type nth-of-type only-child only-of-type open optional out-of-range past paused
  picture-in-picture placeholder-shown playing popover-open read-only read-write required root scope
  seeking single-button stalled start state target target-after target-before target-current
  user-invalid user-valid valid vertical visited volume-locked where window-inactive xr-overlay
  -webkit-any -webkit-any-link -webkit-autofill -webkit-drag -webkit-full-screen
  -webkit-full-screen-ancestor -webkit-full-page-media`)

const PSEUDO_ELEMENTS = namesIn(`after backdrop before checkmark column cue details-content
  file-selector-button first-letter first-line grammar-error highlight marker part picker picker-icon
  placeholder scroll-button scroll-marker scroll-marker-group search-text selection slotted
  spelling-error target-text`)

/** CSS Modules, components and PostCSS plugins replace these before a browser sees them. */
const REPLACED =
  /^::?(?:--|(?:global|local|export|import|share|(?:v-|ng-)?(?:deep|slotted|global))$)/

/** Whether a current browser knows a pseudo-class or a pseudo-element, given with its colons. */
export function isKnownPseudo(written: string): boolean {
  const name = written.toLowerCase()
  if (REPLACED.test(name) || /^::(?:-webkit-|view-transition)/.test(name)) return true
  return name.startsWith('::')
    ? PSEUDO_ELEMENTS.has(name.slice(2))
    : PSEUDO_CLASSES.has(name.slice(1))
}
