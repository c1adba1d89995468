// The display model. The contract of each name is in the comment at its declaration, and in docs/extending/display.md.
export type { OverlayOptions, Overlays } from '../buffer/overlay';
export type { Modification, ModificationHook } from '../buffer/property-guards';
export type { Properties, PropertySpan } from '../buffer/styled-text';
export type { PropertyRun, TextProperties } from '../buffer/text-properties';
export type {
  BoundaryIndicators,
  DisplayTable,
  FringeChoice,
  InvisibilityEntry,
  InvisibilitySpec,
} from '../display/display-options';
export type { DisplayContext, DisplaySpec, SpaceSpec } from '../display/display-spec';
export type { BitmapBits, BitmapDefinition, FringeBitmaps } from '../display/fringe-bitmaps';
export {
  type FringeIndicator,
  type FringeMark,
  fringeString,
  type OverlayArrowOptions,
  overlayArrowPosition,
  setOverlayArrow,
} from '../display/fringe-marks';
export type { Area, Geometry } from '../display/geometry';
export {
  drawOver,
  type Grid,
  type GridRow,
  type Picture,
  type PointerShape,
  type ScreenPosition,
} from '../display/grid';
export type { CellCount, HotSpot, HotSpotArea, Image, ImageOptions, ImageSlice } from '../display/image';
export {
  addToInvisibilitySpec,
  type HiddenRange,
  invisibleRangeAt,
  isInvisible,
  type OpenedText,
  openInvisible,
  removeFromInvisibilitySpec,
} from '../display/invisible';
export type { Length } from '../display/lengths';
export { RowBuilder } from '../display/row-builder';
export type { Viewport } from '../display/viewport';
export { fringeBitmapsAt, type Hit } from '../editor/render/hit';
export { type ImageDecoder, imageDecoder, type ImageType, imageTypes } from '../editor/render/images/formats';
export {
  createImage,
  type ImagePlacing,
  imageSize,
  type ImageSource,
  imageString,
  insertImage,
  insertSlicedImage,
  putImage,
  removeImages,
} from '../editor/render/images/images';
export type { HelpEcho } from '../editor/input/pointer';
export type { Style } from '../faces/style';
export { Popup, type PopupItem, type PopupOptions } from '../editor/widgets/popup';
export { chooseInPopup } from '../editor/widgets/popup-menu';
export { setSurface, type Surface, type SurfaceFrame } from '../editor/render/surface';
