import { Send } from "lucide-react";
import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { AlertsTabs } from "@/components/alerts/alerts-tabs";
import { DeliveryRow } from "@/components/alerts/delivery-row";
import { KeepFresh } from "@/components/shell/keep-fresh";
import { Document } from "@/components/ui/document";
import { EmptyState } from "@/components/ui/empty-state";
import { PagedList } from "@/components/ui/pager";
import { listDeliveries } from "@/lib/alerts/list";
import { LIMITS } from "@/lib/limits";
import { links } from "@/lib/links";
import { countSchema } from "@/lib/workflow/selection";
import { retryDeliveryAction } from "../actions";

export const metadata = { title: "Delivery log" };

const PER_PAGE = 30;

export default async function DeliveriesPage({ params, searchParams }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  const { slug } = project;
  const page = countSchema.catch(1).parse((await searchParams).page);
  const { deliveries, total } = await listDeliveries(scope, { limit: PER_PAGE, offset: (page - 1) * PER_PAGE });
  const retry = scope.rights.includes("admin") ? retryDeliveryAction.bind(null, slug) : undefined;
  return (
    <Document
      title="Alerts"
      lead={`Every message of the last ${LIMITS.deliveryDays} days, and what became of it.`}
      tabs={<AlertsTabs slug={slug} current="Delivery log" />}
    >
      <KeepFresh />
      {total === 0 ? (
        <EmptyState icon={Send} title="No message has been sent">
          Add a destination, and send it a test.
        </EmptyState>
      ) : (
        <PagedList
          what="messages"
          page={page}
          pageSize={PER_PAGE}
          total={total}
          linkTo={(page) => links.deliveries(slug, { page })}
        >
          {deliveries.map((delivery) => (
            <DeliveryRow key={delivery.id} slug={slug} delivery={delivery} retry={retry} />
          ))}
        </PagedList>
      )}
    </Document>
  );
}
