import { addMessages, BdlError } from '../values/errors';

/** The numbers are Genero's, so that programs can test `status`. */
const ERRORS = {
  fieldNotInForm: [-1102, 'The field %s is not in the form.'],
  countsDiffer: [-1109, 'There are %s variables for %s fields.'],
  formNotFound: [-1110, 'The form file %s was not found.'],
  formNotValid: [-1112, 'The form %s cannot be used:\n%s'],
  noForm: [-1114, 'No form is displayed.'],
  nextFieldUnknown: [-1119, 'NEXT FIELD names %s, which is not in the dialog.'],
  triggerFieldUnknown: [-1129, 'A control block names the field %s, which is not in the dialog.'],
  windowInUse: [-1141, 'The window %s was closed while its dialog runs.'],
  windowOpen: [-1143, 'The window %s is already open.'],
  noWindow: [-1144, 'No window is open under the name %s.'],
  notIncluded: [-1301, 'This value is not one of those allowed.'],
  typedDifferently: [-1302, 'The two entries differ. Please try again.'],
  badValue: [-1304, 'Error in field. %s'],
  valueRequired: [-1305, 'This field needs a value.'],
  typeAgain: [-1306, 'Please type the value again to verify it.'],
  arrayFull: [-1307, 'No more rows can be added.'],
  fieldNotInDialog: [-1373, 'The field %s is not in the dialog.'],
  cannotConnect: [-6300, 'No front end can be reached at %s: %s. Start Vitrine, or set FGLSERVER.'],
  cannotWrite: [-6301, 'Writing to the front end failed: %s'],
  cannotRead: [-6302, 'The front end closed the connection.'],
  destroyed: [-6313, 'The front end ended the program: %s'],
  badHandshake: [-6314, 'The front end did not answer as one should: %s'],
  wrongKey: [-6316, 'The front end did not show the key in _FGLFEID2.'],
  wrongEvent: [-6327, 'The front end sent a wrong event: %s'],
  unknownModule: [-6331, 'The front end has no module %s.'],
  unknownFunction: [-6332, 'The front end has no function %s.'],
  callFailed: [-6333, 'The front call %s failed: %s'],
  wrongCallShape: [-6334, 'The front call %s has the wrong number of parameters or results.'],
  resourceNotValid: [-8001, 'The file %s cannot be loaded: %s'],
  resourceNotFound: [-8004, 'The file %s was not found.'],
  textMode: [-8005, 'Text mode is not supported: unset FGLGUI, or set it to 1.'],
  silentFrontEnd: [-8063, 'The front end sent nothing for %s seconds.'],
  transferInterrupted: [-8064, 'The transfer of %s was interrupted.'],
  transferCannotWrite: [-8066, 'The transfer cannot write %s.'],
  transferCannotRead: [-8067, 'The transfer cannot read %s.'],
  transferUnavailable: [-8069, 'The front end does not transfer %s.'],
  actionUnknown: [-8089, 'The action %s is not in the dialog.'],
  listUnknown: [-8091, 'The screen array %s is not in the dialog.'],
  noActiveField: [-8092, 'At least one field of an INPUT ARRAY must take input.'],
  wrongPicture: [-1303, 'The PICTURE "%s" of %s does not fit %s, which is written as "%s".'],
  dialogClosed: [-8100, 'The dialog has ended.'],
  transferUnnamed: [-8103, 'A file transfer needs both a source and a destination.'],
  notFound: [-8105, 'Not found.'],
  infieldUnknown: [-8106, 'ON ACTION INFIELD names %s, which is not in the dialog.'],
  tooManyCompletions: [-8114, 'A completer takes at most %s items.'],
  wrongContext: [-8116, 'The method cannot be used here: %s.'],
  noCurrentRow: [-8129, 'The list has no current row.'],
  wrongArgument: [-8137, 'The argument is not valid: %s.'],
} as const;

export type UiError = keyof typeof ERRORS;

addMessages(Object.fromEntries(Object.values(ERRORS)));

export const uiError = (name: UiError, ...args: unknown[]): BdlError => new BdlError(ERRORS[name][0], ...args);

/** An error that no WHENEVER or TRY can catch. */
export const fatalError = (name: UiError, ...args: unknown[]): BdlError =>
  Object.assign(uiError(name, ...args), { fatal: true });
