// The site as gemtext. Each file lies beside its page, so one folder can serve both and share its images.
import type { Feature } from 'redopress'

export const settings = {
  gemini: { type: 'boolean', default: false, description: 'Also writes the site as gemtext.' },
} as const

export const isOn: Feature['isOn'] = (setting) => setting('gemini') === true
