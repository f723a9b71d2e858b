/** Keeps the last value made, for as long as what it depends on is the same: by its JSON, and `owner` by identity. */
export function lastValue<Value>(): (dependsOn: unknown, make: () => Value, owner?: object) => Value {
  let last: { key: string; owner: object | undefined; value: Value } | undefined;
  return (dependsOn, make, owner) => {
    const key = JSON.stringify(dependsOn);
    if (last?.key !== key || last.owner !== owner) last = { key, owner, value: make() };
    return last.value;
  };
}

/** Keeps an owner's last few values. A scenario needs three at a time: its own, and one for each setting that is nudged for its price. */
export function recentValues<Value>(): (owner: object, dependsOn: unknown, make: () => Value) => Value {
  const byOwner = new WeakMap<object, Map<string, Value>>();
  return (owner, dependsOn, make) => {
    const [recent, key] = [byOwner.get(owner) ?? new Map<string, Value>(), JSON.stringify(dependsOn)];
    const value = recent.get(key) ?? make();
    recent.delete(key);
    byOwner.set(owner, recent.set(key, value));
    if (recent.size > 3) recent.delete([...recent.keys()][0]);
    return value;
  };
}
