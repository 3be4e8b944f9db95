// The site as gemtext. Each file lies beside its page, so one folder can serve both and share its images.

export const settings = {
  gemini: { type: 'boolean', default: false, description: 'Also writes the site as gemtext.' },
} as const
