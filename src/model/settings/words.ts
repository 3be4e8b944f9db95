// The few words that a theme adds to a site, in the site's language.

const ENGLISH = {
  archive: 'Archive',
  tags: 'Tags',
  search: 'Search',
  contents: 'Contents',
  previous: 'Previous',
  next: 'Next',
  older: 'Older posts',
  newer: 'Newer posts',
  updated: 'Updated',
  backlinks: 'Linked from',
  draft: 'Draft',
  scheduled: 'Scheduled',
  notFound: 'Page not found',
  noResults: 'No results',
  moreResults: 'More results',
  noSearch: 'Search needs JavaScript and a web server.',
  skip: 'Skip to content',
  menu: 'Menu',
  morePosts: 'More posts',
  permalink: 'Permalink',
  source: 'Source',
  history: 'History',
  footnotes: 'Footnotes',
  task: 'Task',
  related: 'Related posts',
  series: 'Series',
  categories: 'Categories',
  authors: 'Authors',
  language: 'Language',
  sections: 'Sections',
}

export type Words = Readonly<typeof ENGLISH>

export const WORD_NAMES = Object.keys(ENGLISH) as (keyof Words)[]

/** In the order of the English words. */
const TRANSLATIONS: Record<string, string | undefined> = {
  ar: `الأرشيف|الوسوم|بحث|المحتويات|السابق|التالي|مقالات أقدم|مقالات أحدث|آخر تحديث|روابط واردة|مسودة|مجدول|الصفحة غير موجودة|لا توجد نتائج|مزيد من النتائج
    يحتاج البحث إلى JavaScript وخادم ويب.|انتقل إلى المحتوى|القائمة|مزيد من المقالات|رابط دائم|المصدر|السجل|الحواشي|مهمة
    مقالات ذات صلة|سلسلة|التصنيفات|المؤلفون|اللغة|الأقسام`,
  de: `Archiv|Schlagwörter|Suche|Inhalt|Zurück|Weiter|Ältere Beiträge|Neuere Beiträge|Aktualisiert|Verlinkt von|Entwurf|Geplant
    Seite nicht gefunden|Keine Treffer|Weitere Treffer|Die Suche braucht JavaScript und einen Webserver.|Zum Inhalt springen|Menü
    Weitere Beiträge|Permalink|Quelltext|Verlauf|Fußnoten|Aufgabe
    Verwandte Beiträge|Serie|Kategorien|Autoren|Sprache|Bereiche`,
  es: `Archivo|Etiquetas|Buscar|Índice|Anterior|Siguiente|Entradas anteriores|Entradas más recientes|Actualizado|Enlazado desde|Borrador
    Programado|Página no encontrada|Sin resultados|Más resultados|La búsqueda necesita JavaScript y un servidor web.|Saltar al contenido
    Menú|Más entradas|Enlace permanente|Fuente|Historial|Notas|Tarea
    Entradas relacionadas|Serie|Categorías|Autores|Idioma|Secciones`,
  fa: `بایگانی|برچسب‌ها|جستجو|فهرست مطالب|قبلی|بعدی|نوشته‌های قدیمی‌تر|نوشته‌های تازه‌تر|به‌روزرسانی|پیوندهای ورودی|پیش‌نویس|زمان‌بندی‌شده
    صفحه پیدا نشد|نتیجه‌ای یافت نشد|نتایج بیشتر|جستجو به JavaScript و وب‌سرور نیاز دارد.|پرش به محتوا|منو|نوشته‌های بیشتر|پیوند ثابت|منبع|تاریخچه|پانویس‌ها|کار
    نوشته‌های مرتبط|مجموعه|دسته‌ها|نویسندگان|زبان|بخش‌ها`,
  fr: `Archives|Étiquettes|Recherche|Sommaire|Précédent|Suivant|Articles plus anciens|Articles plus récents|Mis à jour le|Cité dans|Brouillon
    Planifié|Page introuvable|Aucun résultat|Plus de résultats|La recherche nécessite JavaScript et un serveur web.|Aller au contenu|Menu
    Autres articles|Lien permanent|Source|Historique|Notes|Tâche
    Articles liés|Série|Catégories|Auteurs|Langue|Rubriques`,
  he: `ארכיון|תגיות|חיפוש|תוכן העניינים|הקודם|הבא|פוסטים ישנים יותר|פוסטים חדשים יותר|עודכן|קישורים נכנסים|טיוטה|מתוזמן|הדף לא נמצא|אין תוצאות|תוצאות נוספות
    החיפוש דורש JavaScript ושרת אינטרנט.|דילוג לתוכן|תפריט|פוסטים נוספים|קישור קבוע|מקור|היסטוריה|הערות שוליים|משימה
    פוסטים קשורים|סדרה|קטגוריות|כותבים|שפה|מדורים`,
  it: `Archivio|Tag|Cerca|Indice|Precedente|Successivo|Articoli meno recenti|Articoli più recenti|Aggiornato il|Citato in|Bozza|Programmato
    Pagina non trovata|Nessun risultato|Altri risultati|La ricerca richiede JavaScript e un server web.|Vai al contenuto|Menu
    Altri articoli|Link permanente|Sorgente|Cronologia|Note|Attività
    Articoli correlati|Serie|Categorie|Autori|Lingua|Sezioni`,
  ja: `アーカイブ|タグ|検索|目次|前の記事|次の記事|古い記事|新しい記事|更新日|この記事へのリンク|下書き|予約投稿|ページが見つかりません|結果がありません|さらに表示
    検索には JavaScript とウェブサーバーが必要です。|本文へ移動|メニュー|ほかの記事|固定リンク|ソース|履歴|脚注|タスク
    関連記事|シリーズ|カテゴリー|著者|言語|セクション`,
  ko: `아카이브|태그|검색|목차|이전 글|다음 글|지난 글|최근 글|수정일|이 글을 링크한 글|초안|예약됨|페이지를 찾을 수 없습니다|결과 없음|결과 더 보기
    검색하려면 JavaScript와 웹 서버가 필요합니다.|본문으로 건너뛰기|메뉴|다른 글|고유 링크|소스|기록|각주|할 일
    관련 글|시리즈|카테고리|작성자|언어|섹션`,
  nl: `Archief|Tags|Zoeken|Inhoud|Vorige|Volgende|Oudere berichten|Nieuwere berichten|Bijgewerkt|Gelinkt vanuit|Concept|Gepland
    Pagina niet gevonden|Geen resultaten|Meer resultaten|Zoeken vereist JavaScript en een webserver.|Naar de inhoud|Menu|Meer berichten
    Permalink|Bron|Geschiedenis|Voetnoten|Taak
    Verwante berichten|Serie|Categorieën|Auteurs|Taal|Rubrieken`,
  pl: `Archiwum|Tagi|Szukaj|Spis treści|Poprzedni|Następny|Starsze wpisy|Nowsze wpisy|Zaktualizowano|Linkują tutaj|Szkic|Zaplanowany
    Nie znaleziono strony|Brak wyników|Więcej wyników|Wyszukiwanie wymaga JavaScriptu i serwera WWW.|Przejdź do treści|Menu|Więcej wpisów
    Stały link|Źródło|Historia|Przypisy|Zadanie
    Powiązane wpisy|Seria|Kategorie|Autorzy|Język|Działy`,
  pt: `Arquivo|Etiquetas|Pesquisar|Índice|Anterior|Seguinte|Artigos mais antigos|Artigos mais recentes|Atualizado em|Citado em|Rascunho
    Agendado|Página não encontrada|Sem resultados|Mais resultados|A pesquisa precisa de JavaScript e de um servidor web.
    Ir para o conteúdo|Menu|Mais artigos|Link permanente|Fonte|Histórico|Notas|Tarefa
    Artigos relacionados|Série|Categorias|Autores|Idioma|Secções`,
  ru: `Архив|Теги|Поиск|Содержание|Предыдущая запись|Следующая запись|Более старые записи|Более новые записи|Обновлено|Ссылки сюда|Черновик
    Запланировано|Страница не найдена|Ничего не найдено|Ещё результаты|Для поиска нужны JavaScript и веб-сервер.|Перейти к содержимому
    Меню|Другие записи|Постоянная ссылка|Исходник|История|Сноски|Задача
    Похожие записи|Серия|Категории|Авторы|Язык|Разделы`,
  zh: `归档|标签|搜索|目录|上一篇|下一篇|较早的文章|较新的文章|更新于|反向链接|草稿|定时发布|找不到页面|没有结果|更多结果
    搜索需要 JavaScript 和 Web 服务器。|跳到正文|菜单|更多文章|永久链接|源文件|历史|脚注|任务
    相关文章|系列|分类|作者|语言|栏目`,
  'zh-Hant': `彙整|標籤|搜尋|目錄|上一篇|下一篇|較舊的文章|較新的文章|更新於|反向連結|草稿|已排程|找不到頁面|沒有結果|更多結果
    搜尋需要 JavaScript 和網頁伺服器。|跳至內文|選單|更多文章|永久連結|原始檔|歷史|註腳|任務
    相關文章|系列|分類|作者|語言|專欄`,
}

/** A language that has no translation gets English. */
export function wordsIn(language: string): Words {
  const name = /^zh-(?:Hant|TW|HK|MO)/.test(language) ? 'zh-Hant' : language.split('-')[0]
  const words = TRANSLATIONS[name]?.split(/\||\n */)
  return words ? (Object.fromEntries(WORD_NAMES.map((key, i) => [key, words[i]])) as Words) : ENGLISH
}

const RIGHT_TO_LEFT =
  /^(?:ar|ckb|dv|fa|he|ks|ps|sd|syr|ug|ur|yi)(?:$|-(?!Latn|Cyrl|Deva))|-(?:Arab|Hebr|Thaa|Syrc|Nkoo|Adlm)\b/

export const directionOf = (language: string): 'ltr' | 'rtl' => (RIGHT_TO_LEFT.test(language) ? 'rtl' : 'ltr')
