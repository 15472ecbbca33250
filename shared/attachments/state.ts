export interface AttachmentsState {
  attachments: Record<string, never>;
}

export const noAttachments = (): AttachmentsState => ({ attachments: {} });
