// Only in development: installed packages that are not listed get their components through this.

type Props = Record<string, unknown>

const reported = new Set<string>()

function report(props: Props | undefined, type: string): void {
  for (const name in props) {
    const value = props[name]
    if (!value || !/^className$|ClassName$/.test(name)) continue
    const written = `${name}="${value}"`
    if (reported.has(written)) continue
    reported.add(written)
    console.warn(
      `[style-exports] ${written} reached a plain ${type} inside an installed package, and has no effect. ` +
        "Add that package to the option: native: { packages: ['its-name'] }",
    )
  }
}

/**
 * The same component, which now warns of a `className`. A proxy keeps its statics, refs and
 * subclasses, and adds nothing to the tree, so the package behaves as it will in a release.
 */
export function warnOfClassName(component: object | undefined, type: string): object | undefined {
  if (!component) return component
  const renderers = new WeakMap<object, unknown>()
  return new Proxy(component, {
    apply(target, self, args: [Props]) {
      report(args[0], type)
      return Reflect.apply(target as () => unknown, self, args)
    },
    construct(target, args: [Props], subclass) {
      report(args[0], type)
      return Reflect.construct(target as () => unknown, args, subclass)
    },
    get(target, name) {
      const value = Reflect.get(target, name)
      // `forwardRef` keeps the function that gets the props under `render`, and `memo` under `type`.
      if (!value || (name !== 'render' && name !== 'type')) return value
      if (!renderers.has(value)) renderers.set(value, warnOfClassName(value, type))
      return renderers.get(value)
    },
  })
}
