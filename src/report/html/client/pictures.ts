/** A report is often sent on without its folder of pictures. */
export function hideMissingPictures(): void {
  const hide = (image: EventTarget | null): void => {
    if (image instanceof HTMLImageElement) image.parentElement?.classList.add("missing");
  };
  document.addEventListener("error", ({ target }) => hide(target), true);
  for (const image of document.images) {
    if (image.complete && image.currentSrc && image.naturalWidth === 0) hide(image);
  }
}
