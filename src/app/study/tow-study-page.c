#include "app/study/tow-study-page.h"

#include "app/widgets/tow-feedback.h"

typedef struct
{
  TowWork *work;
} TowStudyPagePrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (TowStudyPage, tow_study_page, TOW_TYPE_DOCUMENT_VIEW)

static guint opened_signal;

static void
tow_study_page_dispose (GObject *object)
{
  tow_study_page_stop (object);
  G_OBJECT_CLASS (tow_study_page_parent_class)->dispose (object);
}

static void
tow_study_page_class_init (TowStudyPageClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = tow_study_page_dispose;
  opened_signal =
      g_signal_new ("opened", TOW_TYPE_STUDY_PAGE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                    G_TYPE_NONE, 3, TOW_TYPE_RESULT, TOW_TYPE_RESULT, G_TYPE_STRV);
}

static void
tow_study_page_init (TowStudyPage *self)
{
}

void
tow_study_page_start (gpointer self, const TowWorkFuncs *funcs, gpointer input, const char *text)
{
  TowStudyPagePrivate *priv = tow_study_page_get_instance_private (self);

  tow_study_page_stop (self);
  priv->work = tow_work_start (funcs, self, input);
  tow_show_progress (self, priv->work, text);
}

void
tow_study_page_stop (gpointer self)
{
  TowStudyPagePrivate *priv = tow_study_page_get_instance_private (self);

  g_clear_pointer (&priv->work, tow_work_abandon);
}

void
tow_study_page_open (gpointer self, const TowResult *left, const TowResult *right,
                     const char *const *names)
{
  g_signal_emit (self, opened_signal, 0, left, right, names);
}
