// A project with no formatter, laid out by hand at 120 columns.

const FPTS = `import * as E from 'fp-ts/lib/Either.js'
import { flow, pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as RTE from 'fp-ts/lib/ReaderTaskEither.js'
import * as T from 'fp-ts/lib/Task.js'
import * as TE from 'fp-ts/lib/TaskEither.js'
`;

/** With those imports of fp-ts that it uses. */
const file = (text: string) =>
  FPTS.split(/(?<=\n)/).map((line) => {
    const [, name] = /\* as (\w+)/.exec(line) ?? [];
    if (name) return new RegExp(`\\b${name}\\.`).test(text) ? line : "";
    const used = ["flow", "pipe"].filter((it) => text.includes(`${it}(`));
    return used.length > 0 ? line.replace("flow, pipe", used.join(", ")) : "";
  }).join("") + text;

export const HAND_LAID = {
  "types.ts": file(`
export interface Book { id: number, title: string, copies: number }
export interface Member { id: number, email: string, loans: readonly number[] }
export type Problem = { tag: 'missing', id: number } | { tag: 'refused', why: string } | { tag: 'down', cause: unknown }
export type Result<A> = TE.TaskEither<Problem, A>
export type Page<A> = (env: Env) => (id: number) => Result<A>

export interface Shelf {
  find: (id: number) => TE.TaskEither<Problem, O.Option<Book>>
  save: (book: Book, reason: string, options?: { force: boolean, silent: boolean }) => TE.TaskEither<Problem, void>
}

export interface Env {
  shelf: Shelf
  member: (id: number) => Result<Member>
  send: (to: string, subject: string) => T.Task<void>
  limit: number
}
`),
  "shelf.ts": file(`
import type { Book, Problem, Shelf } from './types.js'

const down = (cause: unknown): Problem => ({ tag: 'down', cause })

export const makeShelf = (books: Map<number, Book>): Shelf => ({
  find: id => pipe(TE.tryCatch(() => Promise.resolve(books.get(id)), down), TE.map(found => O.fromNullable(found))),
  save: book => TE.tryCatch(
    async () => {
      await Promise.resolve(books.set(book.id, book))
    },
    down,
  ),
})
`),
  "books.ts": file(`
import type { Book, Env, Problem } from './types.js'

export const getBook = (id: number): RTE.ReaderTaskEither<Pick<Env, 'shelf'>, Problem, Book> => ({ shelf }) => pipe(
  shelf.find(id),
  TE.chainOptionK((): Problem => ({ tag: 'missing', id }))(found => found),
)

export const titlesOf = (ids: readonly number[]) =>
  pipe(ids, RTE.traverseArray(id => getBook(id)), RTE.map(books => books.map(({ title }) => title).join(', ')))
`),
  "lend.ts": file(`
import { getBook } from './books.js'
import type { Env, Problem } from './types.js'

const refused = (why: string): Problem => ({ tag: 'refused', why })

export const lend = (bookId: number, memberId: number) => pipe(
  RTE.ask<Env>(),
  RTE.bindW('book', () => getBook(bookId)),
  RTE.bindW('borrower', ({ member }) => RTE.fromTaskEither(member(memberId))),

  // Nobody may empty the shelves.
  RTE.filterOrElseW(({ borrower, limit }) => borrower.loans.length < limit, () => refused('too many books on loan')),
  RTE.filterOrElseW(
    ({ book }) => book.copies > 0,
    ({ book }) => refused(\`every copy of \${book.title} is on loan, and none is expected back before next week\`),
  ),
  RTE.tapTaskEither(({ shelf, book }) => shelf.save({
    ...book,
    copies: book.copies - 1,
  }, 'lent')),
  RTE.tapTask(({ send, borrower, book }) => send(borrower.email, book.title)),
  RTE.map(({ book }) => book.copies - 1),
)
`),
  "remind.ts": file(`
import type { Env } from './types.js'

export function remind(env: Env, ids: readonly number[]) {
  const subject = 'Your books are due'

  return pipe(
    ids,
    TE.traverseSeqArray(id =>
      pipe(
        env.member(id),
        TE.chainFirstTaskK(({ email }) => env.send(email, subject)),
      ),
    ),
    TE.map(() => undefined),
  )
}
`),
  "parse.ts": file(`
import type { Problem, Result } from './types.js'

const toId = (text: string): E.Either<Problem, number> =>
  /^\\d+$/.test(text) ? E.right(Number(text)) : E.left({ tag: 'refused', why: text })

export const parseId = (text: string | undefined): Result<number> => pipe(
  O.fromNullable(text),
  TE.fromOption((): Problem => ({ tag: 'refused', why: 'no id' })),
  TE.chainEitherK(raw => toId(raw.trim())),
)

export const parsePair = flow(parseId, TE.map(id => [id, id + 1] as const))
`),
  "pages.ts": file(`
import { getBook } from './books.js'
import type { Page } from './types.js'

export const bookPage: Page<string> = env => id => pipe(
  getBook(id)(env),
  TE.map(({ title, copies }) => \`<h1>\${title}</h1>
<p>\${copies} left</p>\`),
)

export const memberPage: Page<string> = env => id => pipe(env.member(id), TE.map(({ email }) => email))
`),
  "routes.ts": file(`
import { bookPage, memberPage } from './pages.js'
import { parseId } from './parse.js'
import type { Env, Page } from './types.js'

const route = (page: Page<string>) => (env: Env) => async (id?: string) => {
  const status = await pipe(
    parseId(id),
    TE.chain(page(env)),
    TE.match(
      problem => problem.tag === 'missing' ? 404 : 500,
      () => 200,
    ),
  )()
  return { status }
}

export const routes = { book: route(bookPage), member: route(memberPage) }
`),
  "retry.ts": file(`
import type { Result } from './types.js'

export const retrying = <A>(times: number, attempt: (round: number) => Result<A>): Result<A> => pipe(
  attempt(times),
  TE.orElse(problem => times > 1 && problem.tag === 'down'
    ? retrying(times - 1, attempt)
    : TE.left(problem)),
)
`),
  "report.ts": file(`
import { retrying } from './retry.js'
import type { Env } from './types.js'

export const report = (env: Env, first: number, second: number) => pipe(
  TE.Do,
  TE.apS('one', env.member(first)),
  TE.apS('other', retrying(3, () => env.member(second))),
  TE.chain(({ one, other }) => {
    const shared = one.loans.filter(id => other.loans.includes(id))
    if (shared.length === 0) {
      return TE.right('nothing in common')
    }

    return TE.right(\`\${one.email} and \${other.email} have both borrowed \${shared.length} of the books we hold\`)
  }),
)
`),
  "main.ts": file(`
import { titlesOf } from './books.js'
import { lend } from './lend.js'
import { remind } from './remind.js'
import { report } from './report.js'
import { routes } from './routes.js'
import { makeShelf } from './shelf.js'
import type { Env } from './types.js'

const env: Env = {
  shelf: makeShelf(new Map([[1, { id: 1, title: 'Emma', copies: 1 }]])),
  member: id => TE.right({ id, email: 'ada@example.com', loans: [] }),
  send: () => T.of(undefined),
  limit: 2,
}

const results = [await lend(1, 2)(env)(), await titlesOf([1, 1])(env)(), await remind(env, [1])()]
console.log(JSON.stringify([results, await report(env, 1, 2)(), await routes.book(env)('9')]))
`),
};

export const ESLINT_CONFIG = `import stylistic from '@stylistic/eslint-plugin'
import parser from '@typescript-eslint/parser'

export default [
  { files: ['src/**/*.ts'], languageOptions: { parser } },
  stylistic.configs.recommended,
  { rules: { '@stylistic/max-len': ['error', 120] } },
]
`;
