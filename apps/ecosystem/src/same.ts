type IsSame<Left, Right> = 0 extends 1 & Left
  ? false
  : [Left, Right, keyof Left] extends [Right, Left, keyof Right]
    ? true
    : false

/** `same<string>()(value)` compiles only if the value has just that type. */
export const same =
  <Expected>() =>
  <Actual>(value: Actual, ..._proof: IsSame<Actual, Expected> extends true ? [] : [never]) =>
    value
