/** The headers that make a browser save an answer as a file. */
export const downloadHeaders = (fileName: string, type: string) => ({
  "content-type": type,
  "content-disposition": `attachment; filename="${fileName}"`,
});
