import { ConditionalCheckFailedException } from "@aws-sdk/client-dynamodb";

const conditionFailed = () => new ConditionalCheckFailedException({ message: "Taken", $metadata: {} });
const sortOf = (value) => (value.N === undefined ? value.S : Number(value.N));

/** DynamoDB in memory, as far as Plotline uses it. It answers at once, and never fails. */
export class Store {
  /** Told of each change: the table, the item before and the item after. */
  onChange = (_table, _before, _after) => {};
  /** The most items that it gives in one page. */
  pageSize = () => Number.POSITIVE_INFINITY;

  constructor(copied) {
    this.partitions = new Map([...(copied?.partitions ?? [])].map(([name, items]) => [name, new Map(items)]));
  }

  #partition(table, { S }) {
    const name = `${table} ${S}`;
    if (!this.partitions.has(name)) this.partitions.set(name, new Map());
    return this.partitions.get(name);
  }

  send = async ({ constructor: { name }, input }) => {
    if (name === "QueryCommand") return this.#query(input);
    const { pk, sk } = input.Item ?? input.Key;
    const items = this.#partition(input.TableName, pk);
    const before = items.get(sortOf(sk));
    if (name === "GetItemCommand") return { Item: before };
    if (![undefined, "attribute_not_exists(pk)"].includes(input.ConditionExpression))
      throw new Error(`The simulated store has no ${input.ConditionExpression}.`);
    if (input.ConditionExpression && before) throw conditionFailed();
    if (name === "PutItemCommand") items.set(sortOf(sk), input.Item);
    else if (name === "DeleteItemCommand") items.delete(sortOf(sk));
    else throw new Error(`The simulated store has no ${name}.`);
    this.onChange(input.TableName, before, input.Item);
    return {};
  };

  #query({ TableName, ExpressionAttributeValues: values, ScanIndexForward = true, Limit, ExclusiveStartKey }) {
    const [from, to] = [sortOf(values[":from"]), sortOf(values[":to"])];
    const way = ScanIndexForward ? 1 : -1;
    const beyond = (a, b) => way * (a < b ? -1 : Number(a > b));
    const found = [...this.#partition(TableName, values[":pk"])]
      .filter(([sort]) => from <= sort && sort <= to)
      .filter(([sort]) => !ExclusiveStartKey || beyond(sort, sortOf(ExclusiveStartKey.sk)) > 0)
      .sort(([a], [b]) => beyond(a, b))
      .map(([, item]) => item);
    const Items = found.slice(0, Math.min(Limit ?? Number.POSITIVE_INFINITY, this.pageSize()));
    return { Items, LastEvaluatedKey: Items.length < found.length ? Items.at(-1) : undefined };
  }
}

/** The store as a function meets it: slow, throttling, and timing out after it has written. */
export function faultyStore(world, store, mayDie) {
  const latency = () => (world.strikes("store stalls", 0.004) ? world.between(200, 4000) : world.between(1, 12));
  return {
    async send(command) {
      const writes = !/^(Get|Query)/.test(command.constructor.name);
      await world.sleep(latency());
      await mayDie(writes);
      if (world.strikes("store throttles", 0.004)) throw new Error("Throttled");
      const answer = await store.send(command);
      if (writes || world.random() < 0.2) await world.sleep(latency());
      await mayDie(writes);
      if (writes && world.strikes("store times out after writing", 0.03)) throw new Error("Timed out");
      // The SDK tries a write that timed out again, and that fails its own condition.
      if (command.input.ConditionExpression && world.strikes("retry fails its own condition", 0.03))
        throw conditionFailed();
      return answer;
    },
  };
}
