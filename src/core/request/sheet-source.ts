/** Text for Vite to compile. The id gives its folder and its language. */
export interface SheetSource {
  id: string
  source: string
}
