/** Keeps the last value made, for as long as what it depends on is the same: by its JSON, and `owner` by identity. */
export function lastValue<Value>(): (dependsOn: unknown, make: () => Value, owner?: object) => Value {
  let last: { key: string; owner: object | undefined; value: Value } | undefined;
  return (dependsOn, make, owner) => {
    const key = JSON.stringify(dependsOn);
    if (last?.key !== key || last.owner !== owner) last = { key, owner, value: make() };
    return last.value;
  };
}
