/** Sees to it that a page which several URLs lead to is audited once. */
export class Destinations {
  private readonly auditedAs = new Map<string, string>();

  /** The URL under which the page at `finalUrl` is audited: `url`, unless another came first. */
  claim(url: string, finalUrl: string): string {
    const owner = this.auditedAs.get(finalUrl) ?? url;
    this.auditedAs.set(finalUrl, owner);
    return owner;
  }
}
