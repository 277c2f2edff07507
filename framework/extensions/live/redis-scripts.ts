// The Lua that reads and writes Redis, each script in one step. docs/live.md describes the keys.
import { LIMITS } from "./broker.ts";

/** Part of every key. Raise it with any change to what is stored. */
export const FORMAT = "v1";

/** The messages that a process may fall behind by before its pages must reconnect. */
const FEED_LENGTH = 10_000;

/** KEYS: the state, the feed, the list of topics. ARGV[1]: what a topic's key starts with. */
const PRELUDE = `
local function digits(number) return string.format('%.0f', number) end
local time = redis.call('TIME')
local state = redis.call('HMGET', KEYS[1], 'born', 'head', 'forgotten', 'server')
local born, head, forgotten = tonumber(state[1]), tonumber(state[2]) or 0, tonumber(state[3]) or 0
local now = math.max(time[1] * 1000000 + time[2], head)
local function begin()
  born = math.max(now, head + 1)
  head = born
  redis.call('HSET', KEYS[1], 'born', digits(born), 'head', digits(head))
end
if not born then begin() end
local function lastOf(topic) return tonumber(redis.call('ZSCORE', KEYS[3], topic)) or forgotten end
`;

/** ARGV[2]: the server's run id, or "". One that has restarted, or taken over, may lack the latest messages. */
export const GREET = `${PRELUDE}
if ARGV[2] ~= '' and ARGV[2] ~= state[4] then
  if state[1] and state[4] then begin() end
  redis.call('HSET', KEYS[1], 'server', ARGV[2])
end
return { digits(now), digits(born), digits(head) }`;

/** ARGV[2...]: the topic, the data, how many to keep. `offset` counts the bytes before an entry, to bound their sum. */
export const PUBLISH = `${PRELUDE}
local topic, data, id = ARGV[2], ARGV[3], math.max(now, head) + 1
local function append(key, previous, most, bytes)
  local latest = redis.call('XREVRANGE', key, '+', '-', 'COUNT', 1)[1]
  local offset = latest and latest[2][4] + #latest[2][8] or 0
  redis.call('XADD', key, 'MAXLEN', most, digits(id) .. '-0',
    'previous', digits(previous), 'offset', digits(offset), 'topic', topic, 'data', data)
  while offset + #data - redis.call('XRANGE', key, '-', '+', 'COUNT', 1)[1][2][4] > bytes do
    redis.call('XTRIM', key, 'MAXLEN', redis.call('XLEN', key) - 1)
  end
  redis.call('PEXPIRE', key, ${LIMITS.idleTime})
end
append(ARGV[1] .. topic, lastOf(topic), ARGV[4], ${LIMITS.topicBytes})
append(KEYS[2], head, ${FEED_LENGTH}, ${LIMITS.replayBytes})
redis.call('HSET', KEYS[1], 'head', digits(id))
redis.call('ZADD', KEYS[3], digits(id), topic)
if redis.call('ZCARD', KEYS[3]) > ${LIMITS.topics} then
  local idlest = redis.call('ZPOPMIN', KEYS[3])
  redis.call('DEL', ARGV[1] .. idlest[1])
  redis.call('HSET', KEYS[1], 'forgotten', digits(tonumber(idlest[2])))
end
return { digits(id), digits(born), digits(id) }`;

/** ARGV[2...]: a topic and its position, for each topic. */
export const REPLAY = `${PRELUDE}
local gone, entries, room = {}, {}, ${LIMITS.replayBytes}
for at = 2, #ARGV, 2 do
  local topic, position = ARGV[at], tonumber(ARGV[at + 1])
  local last = lastOf(topic)
  if position < last then
    local missed = room > 0 and redis.call('XRANGE', ARGV[1] .. topic, digits(position + 1), '+') or {}
    for _, entry in ipairs(missed) do room = room - #entry[2][8] end
    local previous = last
    if missed[1] and room >= 0 then
      previous = tonumber(missed[1][2][2])
      for _, entry in ipairs(missed) do entries[#entries + 1] = entry end
    end
    if position < previous then gone[#gone + 1] = { topic, digits(previous) } end
  end
end
return { digits(now), digits(born), digits(head), gone, entries }`;
