import { type List, TemplateObject, type Value } from './values.js';
/** A field or method. A thrown error is located by the template engine. */
export interface Member<Self = never> {
    readonly minArgs: number;
    readonly maxArgs: number;
    readonly call: (self: Self, ...args: Value[]) => Value;
}
/** Members by their Go names. A bare function takes no arguments. */
export type MemberTable<Self> = Readonly<Record<string, ((self: Self) => Value) | Member<Self>>>;
export declare function takes<Self>(minArgs: number, maxArgs: number, call: Member<Self>['call']): Member<Self>;
export interface ObjectType {
    /** As `printf "%T"` and errors show it. */
    readonly name: string;
    readonly members: ReadonlyMap<string, Member>;
    /** The same members by lower-case name, for Nunjucks' camelCase. */
    readonly membersInAnyCase: ReadonlyMap<string, Member>;
    /** The members of a list whose items have this type, such as `.ByDate` for pages. */
    readonly list: ObjectType | undefined;
}
export declare function defineType<Self>(name: string, table: MemberTable<Self>, list?: ObjectType): ObjectType;
/** A plain bundle of read-only fields, for results that need no class of their own. */
export declare class Struct<Fields = unknown> extends TemplateObject {
    private readonly type;
    readonly fields: Fields;
    constructor(type: ObjectType, fields: Fields);
    get objectType(): ObjectType;
    toJson(): Value;
}
/** Returns the maker of structs with these fields. */
export declare function defineStruct<Name extends string>(name: string, fieldNames: readonly Name[]): (fields: Record<Name, Value>) => Struct<Record<Name, Value>>;
/** The declared members of an object, of a list of objects, or of a Map or array that has an `objectType`. */
export declare function typeOf(value: Value): ObjectType | undefined;
export declare function callMember(member: Member, self: Value, name: string, args: List): Value;
export declare function checkArgumentCount(name: string, arity: Pick<Member, 'minArgs' | 'maxArgs'>, count: number): void;
