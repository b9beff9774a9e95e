// Run by bench/native-components.mjs, under React Native's Jest preset.
import { create } from 'react-test-renderer'
import * as ours from 'react-native'
import { plain } from 'plain'
import * as uniwind from 'uniwind/components'
import { styled } from 'vite-plugin-style-exports/react'
import { nativeSheet } from './utilities.css?export=native'
import './uniwind-sheet.js'

const ITEMS = 500
const WARM_UP = 10
const ROUNDS = Number(process.env.ROUNDS)

const SCENES = {
  Utilities: {
    card: 'm-1 rounded-md bg-white',
    title: 'text-[16px] font-semibold text-black',
    body: 'text-[14px] text-black',
    bar: 'h-1 w-10 bg-black',
  },
  'All have a `dark:` class': {
    card: 'm-1 rounded-md bg-white dark:bg-black',
    title: 'text-[16px] font-semibold text-black dark:text-white',
    body: 'text-[14px] text-black dark:text-white',
    bar: 'h-1 w-10 bg-black dark:bg-white',
  },
}

const styles = plain.StyleSheet.create({
  card: { margin: 4, borderRadius: 6, backgroundColor: '#fff' },
  small: { padding: 8 },
  large: { padding: 16 },
  title: { fontSize: 16, fontWeight: '600', color: '#000' },
  body: { fontSize: 14, color: '#000' },
  bar: { width: 40, height: 4, backgroundColor: '#000' },
})

function withStyleSheet({ View, Text }) {
  const Item = ({ isLarge }) => (
    <View style={[styles.card, isLarge ? styles.large : styles.small]}>
      <Text style={styles.title}>Title</Text>
      <Text style={styles.body}>Body</Text>
      <View style={styles.bar} />
    </View>
  )
  return { Item, Screen: ({ children }) => <View style={styles.card}>{children}</View> }
}

function withClasses({ View, Text }, { card, title, body, bar }) {
  const Item = ({ isLarge }) => (
    <View className={`${card} ${isLarge ? 'p-4' : 'p-2'}`}>
      <Text className={title}>Title</Text>
      <Text className={body}>Body</Text>
      <View className={bar} />
    </View>
  )
  return { Item, Screen: ({ children }) => <View className={card}>{children}</View> }
}

const wrapped = { View: styled(plain.View, nativeSheet), Text: styled(plain.Text, nativeSheet) }

function timeOf(task) {
  const before = process.cpuUsage()
  task()
  const { user, system } = process.cpuUsage(before)
  return (user + system) / 1000
}

/** Mounts the items, and renders them again with other classes. */
function cycle({ Screen, Item }) {
  const [first, second] = [0, 1].map((step) => (
    <Screen>
      {Array.from({ length: ITEMS }, (_, key) => (
        <Item key={key} isLarge={key % 3 === step} />
      ))}
    </Screen>
  ))
  const root = create(null, { unstable_isConcurrent: true })
  const show = (element) => root.unstable_flushSync(() => root.update(element))
  const times = [timeOf(() => show(first)), timeOf(() => show(second))]
  const [title, , bar] = root.toJSON().children[0].children
  const { fontSize, color } = plain.StyleSheet.flatten(title.props.style)
  const { width } = plain.StyleSheet.flatten(bar.props.style)
  expect([fontSize, plain.processColor(color), width]).toEqual([16, plain.processColor('#000'), 40])
  show(null)
  return times
}

test.each(Object.keys(SCENES))('%s', (scene) => {
  const ways = [
    withStyleSheet(plain),
    ...[uniwind, wrapped, ours].map((components) => withClasses(components, SCENES[scene])),
  ]
  const rounds = []
  for (let round = 0; round < WARM_UP + ROUNDS; round++) {
    const times = []
    const order = [...ways.keys()].sort(() => Math.random() - 0.5)
    for (const way of order) times[way] = cycle(ways[way])
    if (round >= WARM_UP) rounds.push(times)
  }
  require('node:fs').appendFileSync('times', `${JSON.stringify([scene, rounds])}\n`)
})
