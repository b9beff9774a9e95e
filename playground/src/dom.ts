type Child = Node | string

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag)
  if (className) node.className = className
  node.append(...children)
  return node
}

export function panel(id: string, title: string, lead: string, ...children: Child[]): HTMLElement {
  const section = element(
    'section',
    '',
    element('h2', '', title),
    element('p', 'lead', lead),
    ...children,
  )
  section.id = id
  return section
}

export const columns = (...children: Child[]): HTMLElement => element('div', 'columns', ...children)

export const card = (caption: string, content: Child): HTMLElement =>
  element('figure', '', element('figcaption', '', caption), content)

export const stage = (...children: Child[]): HTMLElement => element('div', 'stage', ...children)

export function swatch(name: string, color: string): HTMLElement {
  const patch = element('i', '')
  patch.style.background = color
  return element('div', 'swatch', patch, name)
}

export function toggle(
  label: string,
  isOn: boolean,
  onChange: (isOn: boolean) => void,
): HTMLElement {
  const button = element('button', '', label)
  button.ariaPressed = String(isOn)
  button.onclick = () => {
    button.ariaPressed = String(button.ariaPressed !== 'true')
    onChange(button.ariaPressed === 'true')
  }
  return button
}
