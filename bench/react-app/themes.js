export const THEMES = {
  light: { surface: '#fff', ink: '#111', muted: '#555' },
  dark: { surface: '#111', ink: '#eee', muted: '#aaa' },
}
